# Double-double arithmetic needs each operation rounded as it is written.
add_lane_module(_shooting "-ffp-contract=off;-fno-math-errno" cell.cpp module.cpp)
