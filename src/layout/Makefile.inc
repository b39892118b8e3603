libpclbar_a_SOURCES += \
	src/layout/annex.c src/layout/annex.h \
	src/layout/bar_zones.c src/layout/bar_zones.h \
	src/layout/erase.c src/layout/erase.h \
	src/layout/faces.c src/layout/faces.h \
	src/layout/fonts.c src/layout/fonts.h \
	src/layout/fonts_shaped.h \
	src/layout/geometry.h \
	src/layout/glabels.c src/layout/glabels.h \
	src/layout/label.c src/layout/label.h \
	src/layout/page.c src/layout/page.h \
	src/layout/paper.c src/layout/paper.h \
	src/layout/placing.c src/layout/placing.h \
	src/layout/render.c src/layout/render.h \
	src/layout/shape.c src/layout/shape.h \
	src/layout/sheet.c src/layout/sheet.h \
	src/layout/stock.c src/layout/stock.h \
	src/layout/symbol_draw.c src/layout/symbol_draw.h \
	src/layout/symbol_size.c src/layout/symbol_size.h \
	src/layout/text_area.c src/layout/text_area.h \
	src/layout/text_box.c src/layout/text_box.h \
	src/layout/text_flow.c src/layout/text_flow.h \
	src/layout/text_row.c src/layout/text_row.h \
	src/layout/text_rules.c src/layout/text_rules.h \
	src/layout/text_slots.c src/layout/text_slots.h \
	src/layout/typeface_draw.c src/layout/typeface_draw.h \
	src/layout/typeface_size.c src/layout/typeface_size.h \
	src/layout/vacancy.c src/layout/vacancy.h

if WITH_PDF
libpclbar_a_SOURCES += src/layout/dither.c src/layout/dither.h \
	src/layout/halftone.c src/layout/halftone.h src/layout/strokes.c src/layout/strokes.h
endif
