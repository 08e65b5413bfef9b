"""Parses Kotlin or Swift files, and prints their mistakes and the names that they hold, as JSON."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import tree_sitter_kotlin
import tree_sitter_swift
from tree_sitter import Language, Node, Parser


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from walk(child)


def text(node: Node | None) -> str:
    return node.text.decode() if node and node.text else ""


def outline(path: Path) -> dict[str, list[str]]:
    grammar = tree_sitter_swift if path.suffix == ".swift" else tree_sitter_kotlin
    nodes = list(walk(Parser(Language(grammar.language())).parse(path.read_bytes()).root_node))
    functions = [node for node in nodes if node.type == "function_declaration"]
    marked = [it for it in functions if text(it.children[0]) in ("@Command", "@objc")]
    return {
        "mistakes": [f"{path.name}:{it.start_point.row + 1}" for it in nodes if it.is_error or it.is_missing],
        "commands": [text(it.child_by_field_name("name")) for it in marked],
        "calls": [text(it) for it in nodes if it.type == "call_expression"],
        "properties": [text(it) for it in nodes if it.type == "property_declaration"],
    }


outlines = [outline(Path(name)) for name in sys.argv[1:]]
json.dump({key: [item for it in outlines for item in it[key]] for key in outlines[0]}, sys.stdout)
