"""How the command line reads the value of an option."""

from argparse import ArgumentTypeError

from fha.serialization.numbers import NumberError, parse_number


def number(text: str) -> float:
    """An argument type that reads numbers as the files do."""
    try:
        return parse_number(text)
    except NumberError as error:
        raise ArgumentTypeError(f"the value is {text}, {error}") from None


def named(text: str) -> tuple[str, str]:
    """An argument type for ``NAME=VALUE``."""
    name, sign, value = text.partition("=")
    if not (name.strip() and sign and value.strip()):
        raise ArgumentTypeError(f"{text} must be written as NAME=VALUE.")
    return name.strip(), value.strip()


def numbers(text: str) -> list[float]:
    """An argument type for a list. With semicolons between them, numbers can have commas."""
    return [number(item) for item in text.split(";" if ";" in text else ",") if item.strip()]


def pair(text: str, at_first: bool = False) -> tuple[str, str]:
    """An argument type for ``A=B``, where B may be empty. It is parted at the last or first =."""
    left, sign, right = text.partition("=") if at_first else text.rpartition("=")
    if not sign or not left.strip():
        raise ArgumentTypeError(f"the value is {text}, but must be two things with = between them")
    return left.strip(), right.strip()
