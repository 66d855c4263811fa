"""How the command line reads the value of an option."""

from argparse import ArgumentTypeError

from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.text import Text
from ssakit.cli import console


def bad_value(why: Text) -> ArgumentTypeError:
    return ArgumentTypeError(console.language()(why))


def number(text: str) -> float:
    """An argument type that reads numbers as the files do."""
    try:
        return parse_number(text)
    except NumberError as error:
        raise bad_value(error.message.after(Text("the value is {text}", text=text))) from None


def named(text: str) -> tuple[str, str]:
    """An argument type for ``NAME=VALUE``."""
    name, sign, value = text.partition("=")
    if not (name.strip() and sign and value.strip()):
        raise bad_value(Text("{text} must be written as NAME=VALUE.", text=text))
    return name.strip(), value.strip()


def numbers(text: str) -> list[float]:
    """An argument type for a list. With semicolons between them, numbers can have commas."""
    return [number(item) for item in text.split(";" if ";" in text else ",") if item.strip()]


def pair(text: str, at_first: bool = False) -> tuple[str, str]:
    """An argument type for ``A=B``, where B may be empty. It is parted at the last or first =."""
    left, sign, right = text.partition("=") if at_first else text.rpartition("=")
    if not sign or not left.strip():
        raise bad_value(
            Text("the value is {text}, but must be two things with = between them", text=text)
        )
    return left.strip(), right.strip()
