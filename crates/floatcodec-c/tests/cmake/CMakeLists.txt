# A user's project. `cargo xtask c` copies it out of the checkout, with the manual's segy.c.
cmake_minimum_required(VERSION 3.18)
project(user C)

if(FETCH)
  include(FetchContent)
  FetchContent_Declare(floatcodec ${FETCH})
  FetchContent_MakeAvailable(floatcodec)
else()
  find_package(floatcodec 0.1 REQUIRED)
endif()

foreach(library floatcodec static)
  add_executable(segy_${library} segy.c)
  target_link_libraries(segy_${library} PRIVATE floatcodec::${library})
endforeach()

add_executable(one_value one_value.c)
target_link_libraries(one_value PRIVATE floatcodec::scalar)
