"""The errors that callers are meant to catch."""


class SunflowerError(Exception):
    """A failure whose message is fit to show to a user as it is."""


class InputError(SunflowerError, ValueError):
    """A matrix, file or option that cannot be used. The message names the cause and the place."""


class VerificationError(SunflowerError):
    """A computed vector failed A⊗x = μ·x, so it is withheld."""
