#!/usr/bin/env python3
"""Says how long to steep a tea."""

from dataclasses import dataclass


@dataclass
class Tea:
    name: str
    celsius: int = 80

    def minutes(self) -> float:
        match self.name.split():
            case ["green", *_]:
                return 2
            case _:
                return max(1, (self.celsius - 50) / 10)


for tea in (Tea("green sencha"), Tea("assam", 95)):
    print(f"{tea.name:>12}: {tea.minutes():.1f} min")
