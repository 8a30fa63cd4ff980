"""Users' text: matching it across case, spacing, punctuation and look-alike letters, and keeping it text."""

import unicodedata

_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХУІЁ×", "ABEKMHOPCTXYIEX")
_DIGIT_LOOK_ALIKES = str.maketrans("OЗ", "03")


def latinise(text: str) -> str:
    """Upper case, with each Cyrillic letter that looks Latin replaced by its twin.

    >>> latinise("Тr60х14")
    'TR60X14'
    """
    return unicodedata.normalize("NFKC", text).upper().translate(_LOOK_ALIKES)


def fold(designation: str) -> str:
    """The form in which two spellings of one designation are equal.

    >>> fold("ст. 5") == fold("CT5") and fold("Бр010Ф1") == fold("БрО10Ф1")
    True
    """
    return "".join(filter(str.isalnum, latinise(designation).translate(_DIGIT_LOOK_ALIKES)))


def inert(text: str) -> str:
    """A cell that a spreadsheet will not take for a formula.

    >>> print(inert("=1+1"), inert("ДМ 10"))
    '=1+1 ДМ 10
    """
    return f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text
