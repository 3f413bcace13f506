const fromMenu =
  (...path) =>
  (window) =>
    window.menu(...path);

const fromButton = (name) => (window) => window.button(name).first().click();

const rightClickOn = (selector) => (window) =>
  window.page.locator(selector).first().click({ button: 'right' });

/**
 * What opens each dialog and popup, by workspace, in the demo project with its drums selected.
 * Operations and effects make their controls from declarations, so one stands for each kind of control.
 */
export const POPUPS = {
  Editor: {
    settings: fromMenu('File', 'Settings…'),
    export: fromMenu('File', 'Export audio…'),
    'file chooser': fromMenu('File', 'Save project as…'),
    'unsaved changes': fromMenu('File', 'New project'),
    plugins: fromMenu('File', 'Plugins…'),
    'typed value': fromMenu('Edit', 'Move to…'),
    async palette(window) {
      await window.press('Control+k');
      await window.page.keyboard.insertText('export midi');
      await window.page.getByRole('option', { name: /^All notes, as one track/ }).waitFor();
    },
    messages: fromMenu('View', 'Messages…'),
    loudness: fromMenu('View', 'Loudness meter…'),
    metronome: fromMenu('Transport', 'Metronome settings…'),
    midi: fromMenu('Transport', 'MIDI devices and monitor…'),
    presets: fromMenu('Effects', 'Effect presets…'),
    'save preset': fromMenu('Effects', 'Save effects as a preset…'),
    drawing: fromMenu('Generate', 'Drawn spectrum…'),
    'other audio': fromMenu('Process', 'Combine two sounds…'),
    equalizer: fromMenu('Process', 'Apply an effect', 'Apply Equalizer…'),
    dynamics: fromMenu('Process', 'Apply an effect', 'Apply Multiband compressor…'),
    'apply preset': fromMenu('Process', 'Apply an effect preset…'),
    spectrum: fromMenu('Process', 'Plot spectrum…'),
    async analysis(window) {
      await window.menu('Process', 'Analyse the selection…');
      await window.page.getByRole('dialog').getByText('Crest factor').waitFor();
    },
    'main menu': (window) => window.page.getByRole('menuitem', { name: 'Transport' }).click(),
    'button menu': fromButton('Add effect'),
    'context menu': rightClickOn('.track-name'),
    tooltip: (window) => window.button('Loop').hover(),
  },
  Diagram: {
    'record dialog': (window) => window.press('r'),
    'merge preset': fromMenu('Diagram', 'Merge an effect preset…'),
    'unit picker': (window) => window.press('n'),
  },
};

/** Whichever of them is open. */
export const POPUP = '[role=dialog], [role=menu], .tooltip:not(.sample-tooltip)';
