"""The wording of a dimension: its number with sign, tolerance class and limit deviations."""

from dataclasses import dataclass
from functools import cached_property

from detmash.calc.catalogue import Language, format_number
from detmash.calc.standards.fits import LARGEST_SIZE, deviations
from detmash.drawings.drafting.lettering import NORMAL, SMALL
from detmash.drawings.drafting.marks import Box, Curve, Pen, Text

DECIMALS = 3


def size_text(value: float, language: Language) -> str:
    return format_number(round(value, DECIMALS), language, 9)


def decimals(value: float, template: str) -> int:
    """A long size that is only for reference is given in whole millimetres, unless it is an exact half."""
    return 0 if template == "<>*" and value > 100 and abs(value % 1 - 0.5) > 1e-6 else DECIMALS


def angle_text(degrees: float) -> str:
    """
    >>> angle_text(30), angle_text(11.3099)
    ('30°', '11°18\\'36"')
    """
    minutes, seconds = divmod(round(degrees * 3600), 60)
    whole, minutes = divmod(minutes, 60)
    return f"{whole}°" + (f"{minutes:02}'" if minutes or seconds else "") + (f'{seconds:02}"' if seconds else "")


@dataclass(frozen=True)
class Wording:
    """What is written round the number."""

    prefix: str = ""  # Ø, R, M
    fit: str = ""  # a tolerance class such as k6, or a fit such as H7/k6
    limits: tuple[float, float] | None = None  # upper and lower deviation, where no class gives them
    suffix: str = ""
    below: str = ""  # under the line, such as the number of holes
    text: str = ""  # in place of the number, such as a thread's designation
    is_exact: bool = False  # whether it is boxed, as a size that only a tolerance of position limits (GOST 2.308)


REFERENCE = Wording(suffix="*")  # a size that is given only for reference


@dataclass(frozen=True)
class Label:
    wording: Wording
    value: float
    language: Language

    @cached_property
    def _pieces(self) -> tuple[str, tuple[str, str] | None, str]:
        """What follows the number: plain text, stacked deviations, plain text."""
        fit, limits, suffix = self.wording.fit, self.wording.limits, self.wording.suffix
        if fit and "/" not in fit and self.value <= LARGEST_SIZE:
            limits = deviations(self.value, fit)
        if limits is None:
            return fit + suffix, None, ""
        opening, closing = (f"{fit}(", f"){suffix}") if fit else ("", suffix)
        if limits[0] == -limits[1]:
            return f"{opening}±{format_number(limits[0], self.language)}{closing}", None, ""
        texts = [format_number(abs(limit), "en") for limit in limits]
        decimals = max(len(text.partition(".")[2]) for text in texts)
        upper, lower = (f"{limit:+.{decimals}f}" if limit else "" for limit in limits)
        sign = "." if self.language == "en" else ","
        return opening, (upper.replace(".", sign), lower.replace(".", sign)), closing

    @cached_property
    def template(self) -> str:
        """As a DXF dimension's text, where `<>` is the measured value."""
        before, stack, after = self._pieces
        stacked = rf"{{\H{SMALL / NORMAL:.2f}x;\S{stack[0]}^ {stack[1]};}}" if stack else ""
        # A second line, for LibreCAD prints AutoCAD's code for text under the dimension line, \X, as it stands.
        below = rf"\P{self.wording.below}" if self.wording.below else ""
        return f"{self.wording.text or self.wording.prefix + '<>'}{before}{stacked}{after}{below}"

    @cached_property
    def _texts(self) -> list[Text]:
        """Laid along x from the origin, above a line at y = 0."""
        before, stack, after = self._pieces
        number = self.wording.text or self.wording.prefix + size_text(
            round(self.value, decimals(self.value, self.template)), self.language
        )
        base = 2.3j if stack or self.wording.is_exact else 1.6j
        texts = [Text(number + before, base, pen=Pen.DIMENSION)]
        if stack:
            start = texts[0].width + 0.1
            rows = [
                Text(row, start + level, SMALL, pen=Pen.DIMENSION)
                for row, level in zip(stack, (4.4j, 1.2j), strict=True)
                if row
            ]
            texts += rows
            texts += (
                [Text(after, start + max(row.width for row in rows) + 0.1 + base, pen=Pen.DIMENSION)] if after else []
            )
        return texts

    @cached_property
    def width(self) -> float:
        below = Text(self.wording.below, 0).width
        return max(below, *(text.at.real + text.width + 2 * self.wording.is_exact for text in self._texts))

    def texts(self, middle: complex, direction: complex) -> list[Text | Curve]:
        """Over a line that runs along `direction` through `middle`."""
        start = middle - direction * max(text.at.real + text.width for text in self._texts) / 2
        texts: list[Text | Curve] = [
            Text(text.text, start + text.at * direction, text.height, False, direction, 1, text.pen)
            for text in self._texts
        ]
        if self.wording.is_exact:
            box = Box(-0.9, 0.9, self._texts[0].width + 0.9, 6.8)
            texts.append(box.outline(Pen.DIMENSION).moved(start, direction))
        if self.wording.below:
            texts.append(Text(self.wording.below, middle - 4.6j * direction, NORMAL, True, direction, 1, Pen.DIMENSION))
        return texts
