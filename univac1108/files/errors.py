"""What can go wrong with a file. An exception's text says what and where."""


class FileError(Exception):
    pass


class RefusedError(FileError):
    """The host file cannot be used, and has been left as it was."""


class OrganisationError(FileError):
    """A file of one kind was used as another."""


class DamageError(FileError):
    pass


class LimitError(FileError):
    """An address or a length is beyond the file's limits."""


class StoringError(FileError):
    def __init__(self, name: str, text: str) -> None:
        super().__init__(text)
        self.name = name
