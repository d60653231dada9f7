"""Print, as JSON, all that a program may rely on in the mortlab found in the working folder."""

import argparse
import dataclasses
import importlib
import inspect
import json
import sys
from pathlib import Path
from unittest import mock

STUDIES = ["errata", "four_states", "mexico", "oaxaca", "puebla", "reed_merrell"]
MODULES = ["mortlab", "mortlab.datasets", "mortlab.workbook"]
MODULES += [f"mortlab.studies.{name}" for name in STUDIES]
OTHERS = {"mortlab.cli": ["main"], "mortlab.workbook.launch": ["keep_pictures"]}


def public_names(module):
    own = [
        name
        for name, member in vars(module).items()
        if getattr(member, "__module__", None) == module.__name__ and name[0] != "_"
    ]
    return getattr(module, "__all__", own)


def arguments(member):
    if not callable(member) or (inspect.isclass(member) and issubclass(member, Exception)):
        return []
    return [
        {
            "name": each.name,
            "kind": each.kind.name,
            "default": None if each.default is each.empty else repr(each.default),
        }
        for each in inspect.signature(member).parameters.values()
    ]


def names():
    wanted = {name: public_names(importlib.import_module(name)) for name in MODULES} | OTHERS
    found = {}
    for module, listed in wanted.items():
        for name in listed:
            member = getattr(importlib.import_module(module), name)
            found[f"{module}.{name}"] = arguments(member)
            if dataclasses.is_dataclass(member):
                for part in {*dir(member), *(field.name for field in dataclasses.fields(member))}:
                    if part[0] != "_":
                        found[f"{module}.{name}.{part}"] = arguments(getattr(member, part, None))
    return found


def flags(parser, command):
    for action in parser._actions:
        if isinstance(action.choices, dict):
            for name, inner in action.choices.items():
                yield from flags(inner, f"{command} {name}")
            continue
        for flag in action.option_strings or [action.metavar]:
            yield f"{command} {flag}"
            yield from (f"{command} {flag} {choice}" for choice in action.choices or ())


def command_line():
    from mortlab.cli import main

    caught = mock.patch.object(
        argparse.ArgumentParser, "parse_args", autospec=True, side_effect=StopIteration
    )
    with caught as parse:
        try:
            main([])
        except StopIteration:
            return list(flags(parse.call_args.args[0], "mortlab"))


if __name__ == "__main__":
    sys.path.insert(0, str(Path.cwd()))
    from mortlab import datasets
    from mortlab.workbook.exercises import all_exercises

    assert Path(datasets.__file__).is_relative_to(Path.cwd())
    columns = [f"{name}: {column}" for name in datasets.names() for column in datasets.load(name)]
    surface = {"names": names(), "flags": command_line(), "data": columns}
    print(json.dumps(surface | {"exercises": list(all_exercises())}))
