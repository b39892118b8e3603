"""Macros: defined, executed, called, and as an overlay."""

import copy

from .syntax import command, require

BEGIN, END, EXECUTE, CALL, OVERLAY = range(5)
MOST_NESTING = 3
# What a call leaves as the macro set it. All else is put back.
KEPT_AFTER_CALL = {"x", "y", "stack", "moved", "job", "marks", "texts", "fonts", "macros"}


class Macros:
    def reset_macros(self):
        self.macros, self.macro_id, self.macro_depth = {}, 0, 0
        self.definition = self.overlay = None

    def records(self, c):
        """True if the command belongs to a macro's definition, and so waits until that is run."""
        if self.definition is None or (c.key, c.value) == ("&fX", END):
            return False
        require(c.key not in ("E", "UEL"), "a reset within a macro's definition")
        self.definition.append(c)
        return True

    @command("&fY", values=range(32768))
    def set_macro_id(self, c):
        self.macro_id = c.value

    @command("&fX", values=range(5))
    def macro_control(self, c):
        require(c.value in (EXECUTE, CALL) or not self.macro_depth, "not allowed in a macro")
        if c.value == BEGIN:
            self.definition = []
        elif c.value == END:
            require(self.definition is not None, "the end of no macro")
            self.macros[self.macro_id], self.definition = self.definition, None
        elif c.value == OVERLAY:
            self.overlay = self.macro_id
        else:
            self.run_macro(self.macro_id, restores=c.value == CALL)

    def run_macro(self, number, restores, prepare=lambda: None):
        require(number in self.macros, f"there is no macro {number}")
        require(self.macro_depth < MOST_NESTING, "macros are nested too deep")
        saved = {k: copy.copy(v) for k, v in vars(self).items() if k not in KEPT_AFTER_CALL}
        prepare()
        self.macro_depth += 1
        for c in self.macros[number]:
            self.obey(c)
        self.macro_depth -= 1
        if restores:
            vars(self).update(saved)

    def draw_overlay(self):
        """It starts from the default settings, and leaves the cursor where it was."""

        def use_defaults():
            fonts = self.fonts
            self.reset_text()
            self.reset_graphics()
            self.fonts, self.unit = fonts, self.default_unit
            self.new_logical_page()

        if self.overlay is not None and not self.macro_depth:
            cursor = self.x, self.y
            self.run_macro(self.overlay, True, use_defaults)
            self.x, self.y = cursor
