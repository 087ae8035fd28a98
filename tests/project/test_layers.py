"""Folders depend in one direction, and only models/ knows one chip from another."""

import re
import unittest

from harness import SOURCE

LIBRARY = ["sim", "protocols", "protocols/stimulus", "models", "api"]
CLIENTS = ["cli", "viewer", "cosim"]
PUBLIC = [SOURCE / "sim/include", SOURCE / "api/include"]
CHIP_NAME = r"tm(2612|2665|19312|3130|512bce)"
TEXT = r'/\*.*?\*/|//[^\n]*|\'(?:\\.|[^\'\\])\'|"(?:\\.|[^"\\])*"'


def sources(*folders):
    return [path for folder in folders for path in (SOURCE / folder).rglob("*")
            if path.suffix in (".c", ".h", ".cpp")]


def layer_of(path):
    name = path.relative_to(SOURCE).as_posix()
    return max((layer for layer in LIBRARY + CLIENTS if name.startswith(layer + "/")), key=len, default=name)


def includes(path):
    """The project's own files that it includes."""
    for name in re.findall(r'^\s*#\s*include\s*["<](.*)[">]', path.read_text(), re.MULTILINE):
        found = [folder / name for folder in (path.parent, SOURCE, *PUBLIC) if (folder / name).is_file()]
        if found:
            yield found[0].resolve()


def is_core(path):
    return layer_of(path) in ("sim", "protocols", "models")


class Layers(unittest.TestCase):
    def test_library_folders_include_only_those_above_them(self):
        self.assertGreater(len(sources(*LIBRARY)), 100)
        for path in sources(*LIBRARY):
            for other in includes(path):
                self.assertIn(layer_of(other), LIBRARY[:LIBRARY.index(layer_of(path)) + 1], f"{path}: {other}")

    def test_programs_and_bridges_use_only_the_public_headers(self):
        for path in sources(*CLIENTS):
            for other in includes(path):
                is_public = any(other.is_relative_to(folder) for folder in PUBLIC)
                self.assertTrue(is_public or layer_of(other) == layer_of(path), f"{path}: {other}")

    def test_no_code_outside_models_names_a_chip(self):
        for path in sources("sim", "protocols", "api", *CLIENTS):
            text = path.read_text()
            self.assertNotRegex(re.sub(TEXT, "", text, flags=re.DOTALL).lower(), CHIP_NAME, path)
            # Help and messages may mention one. A string that is only its name would be compared.
            strings = [each.lower() for each in re.findall(TEXT, text, flags=re.DOTALL)]
            self.assertEqual([each for each in strings if re.fullmatch(f'"{CHIP_NAME}"', each)], [], path)

    def test_the_core_does_no_input_or_output(self):
        for path in filter(is_core, sources(*LIBRARY)):
            code = re.sub(TEXT, "", path.read_text(), flags=re.DOTALL)
            self.assertNotRegex(code, r"\b(FILE|fopen|f?printf|f?puts|exit|getenv)\s*[(*]|unistd\.h", path)


if __name__ == "__main__":
    unittest.main()
