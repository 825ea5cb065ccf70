"""Loads a user's own controller afresh, with the files that it imports from beside it."""

from __future__ import annotations

import sys
import types
from collections.abc import Sequence
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from typing import Any

from sim.controllers.api import Controller
from sim.controllers.own_faults import describe_fault
from sim.errors import InputError

_PACKAGE = Path(__file__).parents[1]


def controllers_in(file: Path) -> dict[str, type[Controller]]:
    """Run the file as it now is, and return the user's controller classes in it by name."""
    try:
        source = file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read the controller {file}: {error.strerror}.") from None
    name = f"abreast_controller_{file.stem}"
    module = types.ModuleType(name)
    module.__file__ = str(file)
    sys.modules[name] = module  # dataclasses look their module up there
    _IMPORTER.move_to(file.parent)
    try:
        exec(compile(source, str(file), "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"Cannot load the controller: {describe_fault(error, file)}") from None
    return {
        key: value
        for key, value in vars(module).items()
        if isinstance(value, type) and issubclass(value, Controller) and not is_ours(value)
    }


def is_ours(controller: type[Controller]) -> bool:
    """Tell whether a class comes with Abreast, rather than from a user."""
    return controller.__module__.startswith(f"{_PACKAGE.name}.controllers.")


def home_of(controller: type[Controller]) -> Path:
    """Return the file that a class was written in, or a name such as <stdin> for a prompt."""
    for member in vars(controller).values():
        if isinstance(member, types.FunctionType):
            return Path(member.__code__.co_filename)
    return Path(getattr(sys.modules.get(controller.__module__), "__file__", None) or "<stdin>")


def sources(file: Path) -> dict[Path, bytes]:
    """Return the text of the file and of those that it imports from beside it, running none."""
    from modulefinder import ModuleFinder

    found: dict[Path, bytes] = {}

    class Reader(ModuleFinder):
        def import_module(self, partname: str, fqname: str, parent: Any) -> Any:
            """Know a package with no __init__.py, on which ModuleFinder itself fails."""
            folders = (parent.__path__ or []) if parent else self.path
            spec = PathFinder.find_spec(partname, folders)
            if spec and spec.origin is None and fqname not in self.modules:
                package: Any = self.add_module(fqname)
                package.__path__ = list(spec.submodule_search_locations or ())
            return super().import_module(partname, fqname, parent)

        def load_module(self, fqname: str, fp: Any, pathname: str, file_info: Any) -> Any:
            if pathname and pathname.lower().endswith(".py"):
                found[Path(pathname)] = Path(pathname).read_bytes()
            return super().load_module(fqname, fp, pathname, file_info)

    with suppress(Exception):  # a file that does not compile ends the search, and the run tells why
        Reader([str(file.parent)], excludes=[_PACKAGE.name]).run_script(str(file))
    return found


class _FolderImporter:
    """Lets `import` find the files beside the controller that was last loaded.

    The folder is not put on `sys.path`, where a student's random.py would break Abreast itself.
    """

    def __init__(self) -> None:
        self._folder = ""
        self._loaded: set[str] = set()

    def move_to(self, folder: Path) -> None:
        """Import from this folder from now on, and forget the modules loaded so far.

        They may have been edited, or belong to another controller with a helper of the same name.
        """
        for name in self._loaded:
            sys.modules.pop(name, None)
        self._folder, self._loaded = str(folder), set()
        PathFinder.invalidate_caches()
        if self not in sys.meta_path:
            sys.meta_path.insert(0, self)

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, _target: object = None, /
    ) -> ModuleSpec | None:
        if path is None:
            spec = self._beside(name)
        else:
            within = name.partition(".")[0] in self._loaded
            spec = PathFinder.find_spec(name, path) if within else None
        if spec:
            self._loaded.add(name)
            if isinstance(spec.loader, SourceFileLoader):
                spec.loader = _UncachedLoader(name, spec.loader.path)
        return spec

    def _beside(self, name: str) -> ModuleSpec | None:
        """Find a module in the folder, unless Python or an installed package has that name."""
        spec = PathFinder.find_spec(name, [self._folder])
        if spec is None or name in sys.stdlib_module_names:
            return None
        installed = PathFinder.find_spec(name)
        return None if installed and installed.origin not in (None, spec.origin) else spec


class _UncachedLoader(SourceFileLoader):
    """Compiles a module afresh, as cached bytecode can outlive an edit in the same second."""

    def get_code(self, fullname: str) -> types.CodeType:
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)


_IMPORTER = _FolderImporter()
