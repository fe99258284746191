cmake_minimum_required(VERSION 3.18...3.30)
project(magyari_kernel LANGUAGES NONE)

option(MAGYARI_REQUIRE_KERNEL "Fail, rather than install the Python plugins alone" OFF)
option(MAGYARI_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(MAGYARI_EMULATE_AVX512 "Run the AVX-512 code through SIMDe, to test it on any x86 processor" OFF)

include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)  # with Clang it needs a tool that is packaged apart
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles([[
    #include <algorithm>
    #include <bit>
    #include <span>
    struct Pair { int first, second; };
    int main() {
      auto [first, second] = Pair(1, 2);
      return [&] { return std::ranges::min(first, second) - std::bit_cast<int>(1u); }();
    }]] MAGYARI_HAS_CXX20)
  find_package(Python COMPONENTS Interpreter Development.Module)
endif()
if(NOT MAGYARI_HAS_CXX20 OR NOT Python_Development.Module_FOUND OR MSVC)
  set(reason "The kernel needs GCC 11 or Clang 16 or later, and the Python headers.")
  if(MAGYARI_REQUIRE_KERNEL)
    message(FATAL_ERROR ${reason})
  endif()
  message(WARNING "${reason} Installing magyari without it.")
  return()
endif()

execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_kernel NOMINSIZE NB_SUPPRESS_WARNINGS
  basis/cancellation.cpp basis/division.cpp basis/monomials.cpp basis/shapes.cpp basis/sifting.cpp
  basis/trace.cpp basis/workspace.cpp
  bindings/bases.cpp bindings/module.cpp bindings/numbers.cpp bindings/quotients.cpp bindings/text.cpp
  lanes/field.cpp lanes/portable.cpp
  numbers/bernstein.cpp numbers/integers.cpp numbers/secular.cpp
  quotient/matrices.cpp quotient/operator.cpp quotient/wiedemann.cpp
  text/stretch.cpp)
target_compile_options(_kernel PRIVATE -Wall -Wextra)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64")
  target_sources(_kernel PRIVATE lanes/avx2.cpp lanes/avx512.cpp)
  target_compile_definitions(_kernel PRIVATE MAGYARI_X86)
  set_source_files_properties(lanes/avx2.cpp PROPERTIES COMPILE_OPTIONS -mavx2)
  if(MAGYARI_EMULATE_AVX512)
    target_compile_definitions(_kernel PRIVATE MAGYARI_EMULATE_AVX512)
    # SIMDe writes wrapping instructions as signed arithmetic.
    set_source_files_properties(lanes/avx512.cpp PROPERTIES COMPILE_OPTIONS "-fwrapv;-Wno-psabi")
  else()
    # GCC 12 warns about the undefined operands inside its own intrinsics.
    set_source_files_properties(lanes/avx512.cpp PROPERTIES COMPILE_OPTIONS "-mavx512f;-Wno-uninitialized")
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "x86_64")
  target_sources(_kernel PRIVATE lanes/neon.cpp)
  target_compile_definitions(_kernel PRIVATE MAGYARI_NEON)
endif()

if(MAGYARI_SANITIZE)
  target_compile_options(_kernel PRIVATE -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_definitions(_kernel PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(_kernel PRIVATE -fsanitize=address,undefined)
endif()

# Files are compiled several at a time, since their headers take longer than they do. Each instruction set stays apart.
set_target_properties(_kernel nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
set_source_files_properties(lanes/portable.cpp lanes/neon.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

install(TARGETS _kernel LIBRARY DESTINATION magyari)

# A module of its own, which the exact routes never load. Its lanes.cpp is compiled for each instruction set.
# The portable one comes first, so that the linker takes its copy of whatever the standard library's templates
# leave in all of them.
function(add_lane_module module options)
  nanobind_add_module(${module} NOMINSIZE NB_SUPPRESS_WARNINGS ${ARGN})
  set(targets ${module})
  add_lanes(portable 2)
  get_target_property(kernel_definitions _kernel COMPILE_DEFINITIONS)
  if("MAGYARI_X86" IN_LIST kernel_definitions)
    target_compile_definitions(${module} PRIVATE ${kernel_definitions})
    add_lanes(avx2 4 -mavx2 -mfma)
    if(MAGYARI_EMULATE_AVX512)
      add_lanes(avx512 8)
    else()
      add_lanes(avx512 8 -mavx512f)
    endif()
  endif()
  foreach(target ${targets})
    # The bounds on rounding errors need IEEE arithmetic, whatever CXXFLAGS says.
    target_compile_options(${target} BEFORE PRIVATE -Wall -Wextra -fno-fast-math)
    if(MAGYARI_SANITIZE)
      target_compile_options(${target} PRIVATE -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
      target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
      target_link_options(${target} PRIVATE -fsanitize=address,undefined)
    endif()
  endforeach()
  install(TARGETS ${module} LIBRARY DESTINATION magyari)
endfunction()

function(add_lanes name count)
  set(target ${module}_${name})
  add_library(${target} OBJECT lanes.cpp)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_compile_definitions(${target} PRIVATE INSTRUCTIONS=${name} LANE_COUNT=${count})
  target_compile_options(${target} PRIVATE ${options} -Wno-psabi ${ARGN})
  target_sources(${module} PRIVATE $<TARGET_OBJECTS:${target}>)
  set(targets ${targets} ${target} PARENT_SCOPE)
endfunction()

add_subdirectory(paths)
add_subdirectory(shooting)
