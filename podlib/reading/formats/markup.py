"""XML and HTML as a stream: its text in blocks, and the elements of XML one at a time."""

import codecs
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import lru_cache
from itertools import chain, islice
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from podlib.reading.formats.sheets import SAVE_AGAIN
from podlib.reading.formats.text import declared_encoding
from podlib.reading.problems import InputError, Problem

# Gives the text of a document from its start, each time that it is called.
Text = Callable[[], Iterator[str]]
# The elements that an element lies in, the outermost first.
Parents = tuple[Element, ...]

LONGEST_ELEMENT = 10_000_000  # characters; a row of 16,384 cells has about a million
_BLOCK_BYTES = 16_384  # larger blocks are slower, because their elements outlive a garbage collection
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_ENTITY = "<!ENTITY"


def text_blocks(file: IO[bytes], encoding: str) -> Iterator[str]:
    """Decodes a file in blocks. Several of these may run on one file, so each keeps its own place."""
    decoder = codecs.getincrementaldecoder(encoding)()
    position = 0
    while True:
        if file.tell() != position:
            file.seek(position)
        block = file.read(_BLOCK_BYTES)
        position += len(block)
        yield decoder.decode(block, final=not block)
        if not block:
            return


def encoding_in_declaration(start: bytes) -> str | None:
    found = _XML_ENCODING.match(start)
    return text_encoding(found[1].decode()) if found else None


def text_encoding(label: str) -> str | None:
    """Gives Python's name for the encoding that a document says it has, or None if that cannot be so."""
    try:
        name = codecs.lookup(label.removeprefix("x-").replace("windows-874", "cp874")).name
        # The label itself was read as ASCII. So this is not UTF-16, whatever the label says.
        if b"<a>".decode(name) != "<a>":
            return None
    except (LookupError, UnicodeError):
        return None
    # Programs on Windows write these names, and mean the larger sets.
    larger = {"iso8859-1": "cp1252", "ascii": "cp1252", "shift_jis": "cp932", "gb2312": "gb18030"}
    return larger.get(name, name)


def part_text(open_part: Callable[[], AbstractContextManager[IO[bytes]]]) -> Iterator[str]:
    """Decodes an XML file in a zip archive, in blocks."""
    with open_part() as file:
        start = file.read(_BLOCK_BYTES)
        encoding = declared_encoding(start, None) or encoding_in_declaration(start) or "utf-8"
        yield from text_blocks(file, encoding)


def whole_tags(blocks: Iterable[str], ending: str = ">") -> Iterator[str]:
    """Gives the same text, cut only after `ending`, so that a search for tags misses none."""
    rest = ""
    for block in blocks:
        whole, found, after = block.rpartition(ending)
        if found or len(rest) > LONGEST_ELEMENT:
            yield rest + whole + found
            rest = after
        else:
            rest += block
    yield rest


def occurs_once(tag: re.Pattern[str], text: Text) -> bool:
    matches = chain.from_iterable(map(tag.finditer, whole_tags(text())))
    first_two = list(islice(matches, 2))
    return len(first_two) == 1


@lru_cache(maxsize=1024)
def local_name(name: str) -> str:
    """Gives a name without its namespace, which differs between the editions of a format."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local_name(name): value for name, value in element.items()}


def children(element: Element, name: str) -> list[Element]:
    return [each for each in element if local_name(each.tag) == name]


def too_long() -> InputError:
    cause = f"One row or other part of the file has more than {LONGEST_ELEMENT:,} characters."
    return InputError(Problem(cause, "Save the sheet with the data as CSV."))


def elements(blocks: Iterable[str], containers: Collection[str]) -> Iterator[tuple[Parents, Element]]:
    """Gives each child of the root and of the containers within it, once it is whole, and then lets it go.

    The parser builds its tree without calling Python, and the finished parts are taken off after each block.
    That is twice as quick as an event for each element.
    """
    builder = TreeBuilder()
    document = builder.start("document", {})
    parser = XMLParser(target=builder)
    unfinished = 0
    for block in _without_entities(blocks):
        parser.feed(block)
        unfinished += len(block)
        for root in document:
            for found in _take_finished((root,), containers, has_ended=False):
                unfinished = 0
                yield found
        if unfinished > LONGEST_ELEMENT:
            raise too_long()
    parser.close()
    yield from _take_finished((document[0],), containers, has_ended=True)


def _take_finished(
    parents: Parents, containers: Collection[str], *, has_ended: bool
) -> Iterator[tuple[Parents, Element]]:
    parent = parents[-1]
    # The parser may still be within the last child.
    finished = len(parent) if has_ended else max(len(parent) - 1, 0)
    for place, child in enumerate(parent):
        if local_name(child.tag) in containers:
            yield from _take_finished((*parents, child), containers, has_ended=place < finished)
        elif place < finished:
            yield parents, child
    del parent[:finished]


def _without_entities(blocks: Iterable[str]) -> Iterator[str]:
    """Refuses entities, which can swell a small file or name another file. No spreadsheet declares any."""
    end_of_last = ""
    for block in blocks:
        if not end_of_last:
            block = block.lstrip("\ufeff \t\r\n")  # scripts often print an empty line first
        joined = end_of_last + block
        if _ENTITY in joined:
            cause = "The file declares XML entities, which podweb does not expand."
            raise InputError(Problem(cause, SAVE_AGAIN))
        end_of_last = joined[-len(_ENTITY) :]
        yield block
