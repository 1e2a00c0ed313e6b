"""Filling in a method's form as a person would, with its own buttons and boxes."""

import json

from tests.needs import ROOT
from tests.pages.reading import Page

CASES = json.loads((ROOT / "tests/allocation/allocation-cases.json").read_text(encoding="utf-8"))
LIVE = {"headers": {"HX-Request": "true"}}


def held(page):
    return {name: given[-1] for name, given in page.forms[-1].values.items()}


def send(page, typed=None, **options):
    return Page(page.client, page.client.post(page.address, held(page) | (typed or {}), **options))


def live(page, typed):
    return send(page, {**typed, "preview": "1"}, **LIVE)


def boxes(inputs, path="inputs"):
    """Each name that the form must have, with its text. A group has none."""
    for key, value in inputs.items() if isinstance(inputs, dict) else enumerate(inputs):
        name = f"{path}.{key}"
        if not isinstance(value, list):
            yield name, "" if isinstance(value, dict) else value if isinstance(value, str) else json.dumps(value)
        if isinstance(value, dict | list):
            yield from boxes(value, name)


def make_room(page, inputs):
    """The page once its lists are long enough, and what there is to type into it."""
    typed = dict(boxes(inputs))
    for name, text in typed.items():
        if name not in held(page):
            button = {"add": name.removeprefix("inputs.").rpartition(".")[0]}
            assert f'name="add" value="{button["add"]}"' in page.html, name
            page = send(page, button)
        choices = getattr(page.response.context["form"].fields[name].widget, "choices", None)
        assert not choices or text in dict(choices), name
    return page, typed


def assessing(client, function, method):
    mode = function.failure_modes.get()
    return Page.at(client, f"{function.get_absolute_url()}modes/{mode.pk}/assess/{method}/")
