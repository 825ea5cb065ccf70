"""YAML as people type it: lenient where the meaning is plain, exact about every fault."""

from sim.typed.document import Document, Value
from sim.typed.text import read_bytes

__all__ = ["Document", "Value", "read_bytes"]
