"""What users may rely on, as lines of text. A later release may only add lines."""

import inspect
import re
from pathlib import Path

import click

import clickseal
from cli.main import clickseal as command_line
from shared.config.environment import ALL_NAMES
from shared.config.settings import Settings

NODE_SURFACE = Path(__file__).with_name("node-surface.mjs")
"""A script that prints the same for the Node package."""

_BY_POSITION = inspect.Parameter.POSITIONAL_OR_KEYWORD


def surface(openapi, metrics):
    """`openapi` and `metrics` are a running service's answers."""
    return {
        *_library(),
        *_commands(command_line, "clickseal"),
        *_settings(),
        *_routes(openapi),
        *(f"metric {name}" for name in re.findall(r"^# TYPE (.*)", metrics, re.M)),
    }


def _library():
    for name in clickseal.__all__:
        thing = getattr(clickseal, name)
        yield f"name {name}"
        if inspect.isclass(thing) and issubclass(thing, Exception):
            yield from (f"error {name} is {base.__name__}" for base in thing.__mro__[1:-2])
            continue
        yield from _arguments(name, thing)
        for attribute, member in vars(thing).items():
            if not attribute.startswith("_"):
                yield f"name {name}.{attribute}"
                if inspect.isfunction(member):
                    yield from _arguments(f"{name}.{attribute}", member)


def _arguments(name, function):
    parameters = [
        each for each in inspect.signature(function).parameters.values() if each.name != "self"
    ]
    # One line for all of these, so that a new one is a break too.
    needed = [each.name for each in parameters if each.default is each.empty]
    yield f"call {name} needs ({', '.join(needed)})"
    for position, each in enumerate(parameters, 1):
        default = "" if each.default is each.empty else f"={each.default!r}"
        place = f" at {position}" if each.kind is _BY_POSITION else ""
        yield f"argument {name}({each.name}{default}){place}"


def _commands(command, path):
    needed = [each.opts[0] for each in command.params if each.required]
    yield f"command {path} needs ({', '.join(needed)})"
    for parameter in command.params:
        for spelling in parameter.opts:
            yield f"flag {path} {spelling}"
            for choice in getattr(parameter.type, "choices", ()):
                yield f"flag {path} {spelling} {choice}"
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from _commands(command.get_command(context, name), f"{path} {name}")


def _settings():
    yield from (f"setting {name}" for name in ALL_NAMES)
    for name, value in Settings.parse({}).model_dump(mode="json").items():
        if value not in ("", None, [], {}):
            yield f"setting {name.upper()} is {value} by default"


def _routes(openapi):
    for path, methods in openapi["paths"].items():
        for method, operation in methods.items():
            route = f"route {method.upper()} {path}"
            yield from (f"{route} answers {status}" for status in operation["responses"])
            for parameter in operation["parameters"]:
                yield f"{route} takes {parameter['name']}"
                for choice in parameter["schema"].get("enum", ()):
                    yield f"{route} takes {parameter['name']}={choice}"
            for verb, body in (
                ("reads", operation.get("requestBody", {})),
                ("gives", operation["responses"][min(operation["responses"])]),
            ):
                schema = body.get("content", {}).get("application/json", {}).get("schema", {})
                yield from (f"{route} {verb} {field}" for field in _fields(openapi, schema))


def _fields(openapi, schema):
    if reference := schema.get("items", schema).get("$ref"):
        described = openapi["components"]["schemas"][reference.rpartition("/")[2]]
        for name, inner in described.get("properties", {}).items():
            yield name
            yield from (f"{name}.{field}" for field in _fields(openapi, inner))
