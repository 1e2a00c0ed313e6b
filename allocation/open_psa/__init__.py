"""The Open-PSA Model Exchange Format. Whatever is refused raises `InputError`, by line."""

from allocation.fault_trees.model import Tree
from allocation.open_psa.elements import MAX_BYTES
from allocation.open_psa.files import Model, read_models

__all__ = ["MAX_BYTES", "Model", "read", "read_models", "write"]


def read(content: bytes) -> Tree:
    """All the fault trees of one file, as one checked tree."""
    return read_models([("", content)])[0].tree


def write(tree: Tree) -> bytes:
    """Raises `InputError` if the tree is unfinished."""
    from allocation.open_psa.writer import write

    return write(tree)
