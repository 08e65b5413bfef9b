"""A window from whose whole area the named files can be dragged."""

import sys
from pathlib import Path

import gi

gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, Gtk

window = Gtk.Window(title="Files")
area = Gtk.EventBox()
area.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
area.drag_source_add_uri_targets()
area.connect(
    "drag-data-get", lambda _area, _drag, data, *_: data.set_uris([Path(it).as_uri() for it in sys.argv[1:]])
)
window.add(area)
window.move(1000, 100)
window.show_all()
Gtk.main()
