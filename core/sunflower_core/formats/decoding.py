"""From bytes to text."""

from sunflower_core.errors import InputError


def decode(data: bytes) -> tuple[str, str | None]:
    try:
        return data.decode("utf-8-sig"), None
    except UnicodeDecodeError:
        raise InputError("it is not UTF-8 text") from None


def tidy(text: str) -> str:
    return text.replace("\r\n", "\n")
