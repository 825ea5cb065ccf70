"""YAML as people type it: lenient where the meaning is plain, exact about every fault."""

from sim.yaml_input.text import read_bytes
from sim.yaml_input.yaml_file import Value, YamlFile

__all__ = ["Value", "YamlFile", "read_bytes"]
