"""Prints the role and the words of each thing in the app's page, in the order that AT-SPI gives them."""

import pyatspi

EMBEDDED = "\ufffc"


def read(node):
    role = node.getRoleName()
    if role == "push button":
        yield f"button: {node.name}"
        return
    if "Text" not in node.get_interfaces():
        for child in node:
            yield from read(child)
        return
    # A text has a mark where each child stands.
    children = iter(node)
    for number, words in enumerate(node.queryText().getText(0, -1).split(EMBEDDED)):
        if number > 0 and (child := next(children, None)) is not None:
            yield from read(child)
        if words.strip():
            yield f"{role}: {words.strip()}"


for app in pyatspi.Registry.getDesktop(0):
    page = pyatspi.findDescendant(app, lambda node: node.getRoleName() == "document web")
    if page is not None:
        print("\n".join(read(page)))
