# The project as a whole. These build and link as a user does, which is without sanitizers.
if(TMSIM_SANITIZE OR NOT Python3_Interpreter_FOUND)
  return()
endif()

tmsim_python_test(project_layers test_layers.py)
tmsim_python_test(project_fetchcontent test_fetchcontent.py)
tmsim_python_test(project_mingw test_mingw.py)
tmsim_python_test(project_install install.py)
tmsim_python_test(project_installed_tree test_installed.py)
tmsim_python_test(project_deb test_deb.py)
tmsim_python_test(docs_are_consistent test_pages.py)
set_tests_properties(project_install PROPERTIES FIXTURES_SETUP prefix)
set_tests_properties(project_installed_tree PROPERTIES FIXTURES_REQUIRED prefix)
# The longest start first.
set_tests_properties(project_deb project_fetchcontent project_mingw PROPERTIES COST 100)
# Each install rewrites the build folder's manifest.
set_tests_properties(project_install project_deb PROPERTIES RESOURCE_LOCK manifest)

file(GLOB_RECURSE pages CONFIGURE_DEPENDS RELATIVE ${tmsim_SOURCE_DIR} ${tmsim_SOURCE_DIR}/docs/*.md)
foreach(page README.md ${pages})
  file(STRINGS ${tmsim_SOURCE_DIR}/${page} transcripts REGEX "^```console")
  if(transcripts)
    string(REGEX REPLACE "^docs/|\\.md$" "" name ${page})
    tmsim_python_test(docs_${name} transcripts.py ${page})
    set_tests_properties(docs_${name} PROPERTIES FIXTURES_REQUIRED prefix)
  endif()
endforeach()
