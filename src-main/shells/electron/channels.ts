/** The IPC channels between the preload script and the main process. */
export const CHANNELS = {
  port: 'waveloom-port',
  chooseFiles: 'waveloom-choose-files',
  chooseFolder: 'waveloom-choose-folder',
  chooseSavePath: 'waveloom-choose-save-path',
  showMenus: 'waveloom-show-menus',
  menuChosen: 'waveloom-menu-chosen',
} as const;
