include(CMakePackageConfigHelpers)

set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/conify)
set(pkgconfig_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

install(TARGETS conify EXPORT conify)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/conify TYPE INCLUDE)

# The shared library hides its dependencies, so the exported target is the whole package.
install(EXPORT conify NAMESPACE conify:: FILE conify-config.cmake DESTINATION ${cmake_dir})
write_basic_package_version_file(conify-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/conify-config-version.cmake DESTINATION ${cmake_dir})

# conify.pc finds everything from its own place, so that the prefix can be chosen or moved later.
file(RELATIVE_PATH libdir_to_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(conify.pc.in conify.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/conify.pc DESTINATION ${pkgconfig_dir})

if(CONIFY_PROGRAM)
  install(TARGETS conify_program)
  install(FILES conify.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ../inkscape/conify.inx DESTINATION ${CMAKE_INSTALL_DATADIR}/inkscape/extensions)
  install(PROGRAMS ../inkscape/conify-inkscape DESTINATION ${CMAKE_INSTALL_DATADIR}/inkscape/extensions)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ../examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The conify maintainers")
  set(CPACK_PACKAGE_DESCRIPTION
    "A program and a library that convert and reshape curves within a guaranteed tolerance.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS inkscape)
  include(CPack)
endif()
