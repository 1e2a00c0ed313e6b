"""XML elements that know their line. Nothing here recurses, and no DTD or entity is read."""

from collections.abc import Iterator
from pyexpat import ErrorString, ExpatError, ParserCreate

from allocation.errors import InputError, echo

MAX_BYTES = 20 * 2**20
MAX_ELEMENTS = 1_000_000


class Element:
    __slots__ = ("attributes", "children", "file", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], file: str, line: int) -> None:
        self.tag, self.attributes, self.file, self.line = tag, attributes, file, line
        self.children: list[Element] = []
        self.text = ""

    @property
    def place(self) -> str:
        return _place(self.file, self.line)

    def error(self, message: str) -> InputError:
        return InputError({self.place: message})

    def unsupported(self, where: str = "here") -> InputError:
        return self.error(f"<{echo(self.tag)}> is not supported {where}.")

    def get(self, name: str) -> str:
        """An attribute that is required."""
        if value := self.attributes.get(name, "").strip():
            return value
        raise self.error(f"<{echo(self.tag)}> needs the attribute “{name}”.")

    def allow(self, *names: str) -> None:
        """Refuses any other attribute."""
        for name in self.attributes:
            if name not in names:
                raise self.error(f"The attribute “{echo(name)}” of <{echo(self.tag)}> is not supported.")

    def empty(self, *names: str) -> None:
        """Refuses any other attribute, and any child."""
        self.allow(*names)
        if self.children:
            raise self.children[0].unsupported(f"in <{self.tag}>")

    def body(self) -> list["Element"]:
        """The children, but for the label and attributes."""
        return [child for child in self.children if child.tag not in ("label", "attributes")]

    def only(self, children: list["Element"], what: str) -> "Element":
        if len(children) != 1:
            raise self.error(f"<{self.tag}> needs one {what}, and has {len(children)}.")
        return children[0]

    def walk(self) -> Iterator["Element"]:
        """This element and all within it, in the file's order."""
        waiting = [self]
        while waiting:
            element = waiting.pop()
            yield element
            waiting.extend(reversed(element.children))


def parse(content: bytes, file: str = "") -> Element:
    """The <opsa-mef> element. `file` is the name that messages give."""
    if len(content) > MAX_BYTES:
        raise InputError({file or "file": f"The file is larger than the limit of {MAX_BYTES // 2**20} MB."})
    if not content.strip():
        raise InputError({file or "file": "The file is empty."})
    parser = ParserCreate()
    path = [Element("", {}, file, 0)]
    count = 0

    def refusal(message: str) -> InputError:
        return InputError({_place(file, parser.CurrentLineNumber): message})

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        if count > MAX_ELEMENTS:
            raise refusal(f"The file has more than the limit of {MAX_ELEMENTS:,} elements.")
        element = Element(tag, attributes, file, parser.CurrentLineNumber)
        if count == 1 and tag != "opsa-mef":
            raise refusal(f"This is not an Open-PSA model: it begins with <{echo(tag)}>, not <opsa-mef>.")
        path[-1].children.append(element)
        path.append(element)

    def text(data: str) -> None:
        if path[-1].tag == "label":
            path[-1].text += data
        elif not data.isspace():
            raise path[-1].error(f"<{echo(path[-1].tag)}> cannot hold the text “{echo(data.strip())}”.")

    def doctype(*_: object) -> None:
        raise refusal("A DOCTYPE is not supported, nor are the entities that it can define. Remove it.")

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: path.pop()
    parser.CharacterDataHandler = text
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(content, True)
    except ExpatError as error:
        cause = ErrorString(error.code).removeprefix("not well-formed (").removesuffix(")")
        advice = (
            "" if _is_unicode(content) else " If the file is not in the encoding that it declares, save it as UTF-8."
        )
        raise refusal(f"This is not well-formed XML: {cause}, at column {error.offset + 1}.{advice}") from None
    except InputError:
        raise
    except (ValueError, LookupError):
        raise refusal("The file's encoding is not supported. Save it as UTF-8.") from None
    root = path[0].children[0]
    root.allow("name", *(name for name in root.attributes if name.startswith(("xmlns", "xsi:"))))
    return root


def _is_unicode(content: bytes) -> bool:
    try:
        return "\0" not in content.decode()
    except UnicodeDecodeError:
        return False


def _place(file: str, line: int) -> str:
    return f"{file}, line {line}" if file else f"line {line}"
