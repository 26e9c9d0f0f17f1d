# A user's project, which finds the installed package.
cmake_minimum_required(VERSION 3.19)
project(uses_vsep C)

foreach(unmet 0.99 1 0...<0.1)
  find_package(vsep ${unmet} QUIET)
  if(vsep_FOUND)
    message(FATAL_ERROR "version ${vsep_VERSION} passed for ${unmet}")
  endif()
endforeach()
find_package(vsep 0.1...1 REQUIRED)
find_package(vsep 0.1 REQUIRED)

foreach(kind shared static)
  add_executable(petersen_${kind} ../examples/petersen.c)
  target_link_libraries(petersen_${kind} PRIVATE vsep::${kind})
endforeach()
