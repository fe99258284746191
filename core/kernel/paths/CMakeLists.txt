add_lane_module(_paths -ffp-contract=fast census.cpp curve.cpp module.cpp polish.cpp)
