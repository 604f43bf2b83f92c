"""Which options of a statement are carried out, which are skipped, and which are refused."""

from dataclasses import dataclass

from kvartal.engine.messages import suggestion
from kvartal.engine.model import Command

PRESENTATION = (
    *("graph", "nograph", "nodisplay", "graph_format", "print", "noprint", "tex", "verbosity", "console_mode"),
    "irf_plot_threshold",
)


@dataclass(frozen=True)
class Options:
    """A skipped option cannot move a number that we report: it steers printing, or the choice of algorithm."""

    honoured: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()

    def check(self, command: Command) -> list[str]:
        """The command's skipped options. One that is not listed could change the numbers, and is refused."""
        for name in command.options:
            if name not in self.honoured and name not in self.skipped:
                hint = suggestion(name, (*self.honoured, *self.skipped), cutoff=0.75)
                raise command.place.error(f"the option `{name}` of `{command.name}` is not supported{hint}")
        return [f"`{name}` ({command.place.brief})" for name in command.options if name not in self.honoured]
