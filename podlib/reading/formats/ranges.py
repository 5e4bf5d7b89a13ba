"""Row and column numbers, named compactly in a sentence."""

from collections.abc import Callable

_MOST_NAMED = 20


class Ranges:
    """Takes numbers in rising order. It keeps only those that it will name, however many come."""

    def __init__(self) -> None:
        self.count = 0
        self._named: list[range] = []

    def add(self, first: int, count: int = 1) -> None:
        self.count += count
        if self._named and self._named[-1].stop == first:
            self._named[-1] = range(self._named[-1].start, first + count)
        elif len(self._named) < _MOST_NAMED:
            self._named.append(range(first, first + count))

    def describe(self, noun: str, label: Callable[[int], str] = str) -> str:
        """Names the numbers, as in: Rows 5 to 9, 12 and 14."""
        names = []
        for run in self._named:
            if len(run) > 2:
                names.append(f"{label(run[0])} to {label(run[-1])}")
            else:
                names.extend(map(label, run))
        unnamed = self.count - sum(map(len, self._named))
        if unnamed:
            names.append(f"{unnamed:,} more")
        if self.count == 1:
            return f"{noun} {names[0]}"
        if len(names) == 1:
            return f"{noun}s {names[0]}"
        return f"{noun}s {', '.join(names[:-1])} and {names[-1]}"
