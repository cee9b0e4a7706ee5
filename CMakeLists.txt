# The C library for FetchContent and add_subdirectory. Cargo builds it, as static libraries:
# floatcodec::floatcodec (also called floatcodec::static) and floatcodec::scalar.
# To install the library, run `cargo xtask c --prefix DIR`.
cmake_minimum_required(VERSION 3.18)
project(floatcodec LANGUAGES NONE)

if(CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "This builds floatcodec only for the host. For Cortex-M, see docs/c.md.")
endif()
find_program(FLOATCODEC_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)

# Defines the library `name` from `crate`. Any further arguments go to Cargo.
function(floatcodec_add_library name crate)
  string(REPLACE "-" "_" stem "${CMAKE_STATIC_LIBRARY_PREFIX}${crate}")
  set(built "${PROJECT_BINARY_DIR}/cargo/release/${stem}${CMAKE_STATIC_LIBRARY_SUFFIX}")
  set(archive "${PROJECT_BINARY_DIR}/${stem}${CMAKE_STATIC_LIBRARY_SUFFIX}")
  set(finish "${CMAKE_COMMAND}" -E copy "${built}" "${archive}")
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(finish sh crates/floatcodec-c/package/seal.sh "${archive}" "${built}")
  endif()

  file(GLOB_RECURSE sources "${PROJECT_SOURCE_DIR}/crates/*.rs" "${PROJECT_SOURCE_DIR}/crates/*.toml")
  add_custom_command(OUTPUT "${archive}"
    COMMAND "${FLOATCODEC_CARGO}" rustc --release --locked --package ${crate} --lib
      --crate-type staticlib --target-dir "${PROJECT_BINARY_DIR}/cargo" ${ARGN}
    COMMAND ${finish}
    DEPENDS ${sources} "${PROJECT_SOURCE_DIR}/Cargo.lock"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" USES_TERMINAL VERBATIM)
  add_custom_target(${name}_build DEPENDS "${archive}")

  add_library(${name} STATIC IMPORTED GLOBAL)
  add_dependencies(${name} ${name}_build)
  set_target_properties(${name} PROPERTIES
    IMPORTED_LOCATION "${archive}"
    INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/crates/floatcodec-c/include")
endfunction()

floatcodec_add_library(floatcodec floatcodec-c)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_link_libraries(floatcodec INTERFACE pthread dl m)
endif()
floatcodec_add_library(floatcodec_scalar floatcodec-scalar
  --config crates/floatcodec-scalar/archive.toml)

add_library(floatcodec::floatcodec ALIAS floatcodec)
add_library(floatcodec::static ALIAS floatcodec)
add_library(floatcodec::scalar ALIAS floatcodec_scalar)
