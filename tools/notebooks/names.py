"""Which names a piece of code sets, and which it needs."""

import builtins
import symtable


def global_names(sources: list[str]) -> tuple[set[str], set[str]]:
    """The global names that the code sets, and those that it needs from elsewhere."""
    top = symtable.symtable("\n".join(sources), "cells", "exec")
    bound = {s.get_name() for s in top.get_symbols() if s.is_assigned() or s.is_imported()}
    used: set[str] = set()
    tables = [top]
    for table in tables:
        used |= {s.get_name() for s in table.get_symbols() if s.is_global() and s.is_referenced()}
        tables += table.get_children()
    return bound, used - bound - set(dir(builtins))
