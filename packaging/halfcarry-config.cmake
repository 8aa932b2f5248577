include("${CMAKE_CURRENT_LIST_DIR}/halfcarry-targets.cmake")
