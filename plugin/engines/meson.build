subdir('texture')
