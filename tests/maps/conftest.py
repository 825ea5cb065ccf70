import json

import numpy as np
import pytest
from PIL import Image

from sim.level.shapes import field_shape, free_space
from sim.maps.importing import MapFile
from sim.maps.options import MapOptions


class Maps:
    """Writes small maps, and imports them."""

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        if isinstance(content, np.ndarray):
            Image.fromarray(content).save(path)
        else:
            text = json.dumps(content) if isinstance(content, dict | list) else content
            path.write_bytes(text.encode() if isinstance(text, str) else text)
        return path

    def load(self, name, content=None, **options):
        path = self.folder / name if content is None else self.write(name, content)
        return MapFile.read(path).to_level(MapOptions(**options))

    def area(self, name, content=None, **options):
        return self.ground(self.load(name, content, **options)).area

    @staticmethod
    def ground(imported):
        return free_space(imported.level) & field_shape(imported.level)

    @staticmethod
    def said(imported):
        return " ".join(imported.notes + imported.warnings)


@pytest.fixture
def maps(tmp_path):
    return Maps(tmp_path)
