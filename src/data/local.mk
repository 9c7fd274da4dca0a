src_libinternal_la_SOURCES += \
    src/data/carry.c src/data/carry.h \
    src/data/cut.c src/data/cut.h \
    src/data/data_smooth.c src/data/data_smooth.h \
    src/data/gather.c src/data/gather.h \
    src/data/groups.c src/data/groups.h \
    src/data/nearest_values.c src/data/nearest_values.h \
    src/data/systems.c src/data/systems.h \
    src/data/zone_smooth.c src/data/zone_smooth.h \
    src/data/zones.c src/data/zones.h
