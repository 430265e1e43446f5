"""Study files."""

from pathlib import Path

from ..readers.encoding import unicode_encoding
from ..schema.errors import InputError
from ..schema.limits import LOCAL, Limits
from ..studies.catalogue import validate
from ..studies.document import to_document
from ..studies.study import Study
from . import yaml_text


def from_yaml(data: bytes | str, limits: Limits = LOCAL) -> Study:
    if len(data) > limits.study_bytes:
        raise InputError(f"The study file is too large: the limit {limits.where} is {limits.study_bytes:,} bytes.")
    if isinstance(data, bytes):
        try:
            data = data.decode(unicode_encoding(data))
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise InputError(f"Line {line} is neither UTF-8 nor UTF-16. Save the study file as UTF-8.") from None
    document = yaml_text.parse(data)
    if document is None:
        raise InputError("The study file is empty.")
    return validate(document, limits)


def read_study(path: Path, limits: Limits = LOCAL) -> Study:
    try:
        with path.open("rb") as file:
            return from_yaml(file.read(limits.study_bytes + 1), limits)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def to_yaml(study: Study) -> str:
    """The text of a study file that gives the same study back."""
    return yaml_text.dump(to_document(study))
