libpclbar_a_SOURCES += \
	src/pcl/commands.c src/pcl/commands.h \
	src/pcl/media.c src/pcl/media.h \
	src/pcl/raster.c src/pcl/raster.h \
	src/pcl/soft_fonts.c src/pcl/soft_fonts.h \
	src/pcl/writer.c src/pcl/writer.h
