"""Finding one person's names in free text."""

import re
from collections.abc import Collection

from django.utils import dates

_CALENDAR = (dates.MONTHS, dates.MONTHS_3, dates.WEEKDAYS, dates.WEEKDAYS_ABBR)


class Mentions:
    def __init__(self, names: Collection[str], others: Collection[str], *, joined: bool = False) -> None:
        """A name that one of the `others` shares cannot be told apart, so it is never found.

        With `joined`, a Thai or Korean name is also found where it runs into the next word.
        """
        self.names = set(names) - set(others)
        # A colleague's longer name is matched first, so that erasing "Ann" leaves "Ann Lee" alone.
        longer = {other for other in others if any(name in other for name in self.names)}
        calendar = {str(word).casefold() for words in _CALENDAR for word in words.values()}
        choices = (
            # Beside a number, "May" or "Jan" is part of a date.
            rf"(?<!\d\s){re.escape(name)}(?!,?\s\d)" if name.casefold() in calendar else re.escape(name)
            for name in sorted(self.names | longer, key=len, reverse=True)
        )
        letter = r"[^\W\u0e00-\u0e7f\uac00-\ud7af]" if joined else r"\w"
        self._pattern = re.compile(rf"(?<!{letter})(?:{'|'.join(choices)})(?!{letter})")

    def found_in(self, text: str) -> bool:
        return not self.names.isdisjoint(self._pattern.findall(text))

    def replaced(self, text: str, alias: str) -> str:
        return self._pattern.sub(lambda found: alias if found[0] in self.names else found[0], text)
