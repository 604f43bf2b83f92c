"""Numbers as the report prints them."""


def number(value: float, decimals: int = 1) -> str:
    """With a true minus sign, and never a negative zero."""
    return f"{value:z.{decimals}f}".replace("-", "−")


def listed(items: list[str]) -> str:
    """The items may have commas of their own."""
    return "; ".join(items)
