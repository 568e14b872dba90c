"""What code, scripts and automations written against a release refer to.

A release's `members.json` has these for each class, by module. Any may be left out.

    fields      of a dataclass
    tuple       the fields of a NamedTuple, in their order
    constants   what can be read on the class itself, such as an enum's members
    properties  what can be read on an instance
    methods     their arguments, by name. `async` stands before that of a coroutine
"""

from annotationlib import Format, get_annotations
from dataclasses import dataclass, is_dataclass
from enum import EnumType
from importlib import import_module
import inspect
from typing import NamedTuple

import pytest

from homeassistant.core import ServiceCall
from homeassistant.setup import async_setup_component
from tests.forms import ENGLISH

from .stores import Release

PACKAGE = "custom_components.led_driver"
FLOWS = {x: ENGLISH[x] for x in ("config", "options")} | ENGLISH["config_subentries"]
# These, like enums, take whatever Python's own base classes do.
PLAIN_ERRORS = ("LockedError", "MessageTooLongError")


@pytest.fixture(params=["9b1a822", "9b4d6b0", "25df065"])
def release(request):
    return Release(request.param)


def pinned(release, file):
    """Yield the path of each name in a file, what it is now, and what was pinned."""
    for path, names in release.read(file).items():
        module = import_module(f"{PACKAGE}.{path}".rstrip("."))
        for name, pin in names.items():
            yield f"{path}.{name}", getattr(module, name), pin


def calls(arguments):
    """Yield calls that `a, b=, *, c` allows: with the least, and with the most."""
    positional, _, by_name = f"{arguments},".partition("*,")
    first, rest = (
        [x for x in part.replace(",", " ").split() if x != "/" and x[0] != "*"]
        for part in (positional, by_name)
    )
    yield [x for x in first if "=" not in x], [x for x in rest if "=" not in x]
    yield first, rest
    if "/" not in positional:
        yield [], first + rest


def takes(thing, arguments):
    signature = inspect.signature(thing, annotation_format=Format.STRING)
    order = list(signature.parameters)
    for by_place, by_name in calls(arguments):
        places = [x.rstrip("=") for x in by_place]
        try:
            signature.bind(*places, **{x.rstrip("="): None for x in by_name})
        except TypeError:
            return False
        if order[: len(places)] != places:
            return False
    return True


def has_method(cls, name, arguments):
    is_async, name = name.startswith("async "), name.removeprefix("async ")
    method = getattr(cls, name, None)
    if not callable(method) or inspect.iscoroutinefunction(method) != is_async:
        return False
    # One that no longer needs its instance can still be called on it.
    if isinstance(inspect.getattr_static(cls, name), (classmethod, staticmethod)):
        arguments = arguments.removeprefix("self")
    return takes(method, arguments)


def has_property(cls, name):
    """It may have become an attribute that is declared or assigned, but no method."""
    if hasattr(cls, name):
        return not inspect.isfunction(getattr(cls, name))
    return any(
        name in get_annotations(base, format=Format.STRING)
        or name in getattr(base, "__static_attributes__", ())
        for base in cls.__mro__
    )


def lost_members(cls, members):
    def names(kind):
        return members.get(kind, "").split()

    fields = getattr(cls, "__dataclass_fields__", ())
    order = getattr(cls, "_fields", ()) if issubclass(cls, tuple) else ()
    methods = members.get("methods", {}).items()
    return [
        *(x for x in names("fields") if x not in fields),
        *(x for n, x in enumerate(names("tuple")) if x not in order[n : n + 1]),
        *(x for x in names("constants") if not hasattr(cls, x)),
        *(x for x in names("properties") if not has_property(cls, x)),
        *(x for x, arguments in methods if not has_method(cls, x, arguments)),
    ]


def test_a_changed_signature_is_noticed():
    assert takes(lambda a, b=1, d=2, *, c=3: None, "a, b=, *, c")
    assert not takes(lambda a, b, *, c: None, "a, b=, *, c")
    assert not takes(lambda a, b=1, *, c, d: None, "a, b=, *, c")
    assert not takes(lambda b, a: None, "a, b")


def test_a_changed_member_is_noticed():
    class Pair(NamedTuple):
        b: int
        a: int

    @dataclass
    class Lamp:
        hue: int
        most = 9

        def dim(self, by, seconds=0):
            self.level = by

        @staticmethod
        async def start(delay): ...

    kept = {"dim": "self, by", "async start": "self, delay"}
    same = {"fields": "hue", "constants": "most", "properties": "level hue most"}
    assert lost_members(Lamp, same | {"methods": kept}) == []
    assert lost_members(Pair, {"tuple": "b a"}) == []
    assert lost_members(Pair, {"tuple": "a b"}) == ["a", "b"]
    for members, lost in (
        ({"fields": "hue most"}, ["most"]),
        ({"tuple": "hue"}, ["hue"]),
        ({"constants": "level"}, ["level"]),
        ({"properties": "dim gone"}, ["dim", "gone"]),
        ({"methods": {"gone": "self", "dim": "self"}}, ["gone", "dim"]),
        ({"methods": {"dim": "self, to", "start": "delay"}}, ["dim", "start"]),
        ({"methods": {"dim": "by"}}, ["dim"]),
    ):
        assert lost_members(Lamp, members) == lost


def test_the_releases_with_members_are_found():
    assert "25df065" in Release.all_with("members")


def test_public_functions_and_classes_take_what_they_did(release):
    changed = []
    for path, thing, arguments in pinned(release, "public_names"):
        is_inherited = isinstance(thing, EnumType) or path.endswith(PLAIN_ERRORS)
        if not is_inherited and not takes(thing, arguments):
            changed.append(f"{path}({arguments})")
    assert changed == []


@pytest.mark.parametrize("commit", Release.all_with("members"))
def test_public_classes_keep_their_members(commit):
    lost = [
        f"{path}: {name}"
        for path, cls, members in pinned(Release(commit), "members")
        for name in lost_members(cls, members)
    ]
    assert lost == []


@pytest.mark.parametrize("commit", ["9b4d6b0", "25df065"])
def test_dataclasses_can_be_replaced_and_extended_as_they_could(commit):
    for path, cls, kind in pinned(Release(commit), "dataclasses"):
        assert is_dataclass(cls), path
        assert cls.__dataclass_params__.frozen == (kind == "frozen"), path


async def test_actions_keep_their_fields(rig, release):
    assert await async_setup_component(rig.hass, "led_driver", {})
    actions = rig.hass.services.async_services_for_domain("led_driver")
    for action, fields in release.read("fields")["actions"].items():
        taken = actions[action].schema.schema.validators[0].schema
        assert set(fields.split()) <= set(map(str, taken)), action


@pytest.mark.parametrize("commit", ["9b4d6b0", "25df065"])
def test_menus_keep_their_answers(commit):
    for flow, steps in Release(commit).read("fields")["menus"].items():
        for step, answers in steps.items():
            now = FLOWS[flow]["step"][step]["menu_options"]
            assert set(answers.split()) <= now.keys(), step


def test_forms_keep_their_fields(release):
    for flow, steps in release.read("fields")["forms"].items():
        now = {
            field
            for step in FLOWS[flow]["step"].values()
            for part in (step, *step.get("sections", {}).values())
            for field in part.get("data", ())
        }
        assert set(" ".join(steps.values()).split()) <= now, flow


def test_retired_functions_still_work():
    old = {
        x: import_module(f"{PACKAGE}.leds.{x}")
        for x in (
            "commands",
            "effects.tuned",
            "effects.fields",
            "effects.pictures",
            "state",
        )
    }
    commands, tuned, fields, pictures, state = old.values()
    effects = (
        fields.SUNRISE,
        tuned.Tuned(fields.SUNRISE, 2),
        tuned.Tuned(fields.SUNRISE, seconds=9),
        fields.FIRE,
    )
    assert list(map(tuned.sunrise_seconds, effects)) == [600, 300, 9, None]
    assert not any(map(commands.is_passing, (*effects, None)))
    assert commands.is_passing(tuned.Tuned(fields.FIRE, seconds=9))
    running = commands.with_bar(state.State(on=True), pictures.Bar(0, 1, 9), 5)
    assert (running.play.started, running.then.effect) == (5, pictures.Bar(1, 1))


async def test_retired_ways_to_carry_an_action_out_still_work(rig):
    calls = import_module(f"{PACKAGE}.actions.calls")
    board = await rig.add("et6038")
    data = {"entity_id": board.entity("all")}
    names = ("show_text", "breathe")
    text, breath = (ServiceCall(rig.hass, "led_driver", x, data) for x in names)
    assert (calls.needs_display(text), calls.needs_display(breath)) == (True, False)

    async def prepare(call, lights):
        return import_module(f"{PACKAGE}.leds.commands").turn_on

    await calls.async_handle(prepare, breath)
    assert len(board.lit()) == 36


def test_an_old_module_has_its_names_and_no_others():
    names = {}
    exec(f"from {PACKAGE}.leds.effects.play import *", names)  # noqa: S102
    assert names["Play"] is import_module(f"{PACKAGE}.leds.paints.play").Play
    for path in ("leds.effects.play", "indicators.config"):
        assert not hasattr(import_module(f"{PACKAGE}.{path}"), "Nothing")
