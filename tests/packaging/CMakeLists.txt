# The other scripts here take longer or need more, so scripts/test runs them as parts of their own.
add_test(NAME packaging/help COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/help_test.sh" "${PROJECT_BINARY_DIR}"
         $<BOOL:${HALFCARRY_DESKTOP}>)
set_tests_properties(packaging/help PROPERTIES LABELS release-only)
