import { PluginDialog } from '#renderer/plugins/PluginDialog.tsx';
import type { ReactNode } from 'react';
import { AnalysisDialog } from '#renderer/analyzer/AnalysisDialog.tsx';
import { LoudnessDialog } from '#renderer/analyzer/LoudnessMeter.tsx';
import { OperationDialog } from '#renderer/editor/operations/OperationDialog.tsx';
import { SpectrumDialog } from '#renderer/editor/spectra/SpectrumDialog.tsx';
import { EffectDialog } from '#renderer/effects/EffectDialog.tsx';
import { PresetDialog, SavePresetDialog } from '#renderer/effects/presets/PresetDialogs.tsx';
import { MetronomeDialog } from '#renderer/metronome/MetronomeDialog.tsx';
import { MidiDialog } from '#renderer/midi/MidiDialog.tsx';
import { RecordDialog } from '#renderer/synth/RecordDialog.tsx';
import { type DialogName, useLayout } from '../layout.ts';
import { CommandPalette } from './CommandPalette.tsx';
import './dialogs.css';
import { ExportDialog } from './ExportDialog.tsx';
import { MessagesDialog } from './MessagesDialog.tsx';
import { usePathRequest } from './path-request.ts';
import { PathChooser } from './PathChooser.tsx';
import { useQuestion } from './question.ts';
import { QuestionDialog } from './QuestionDialog.tsx';
import { SettingsDialog } from './SettingsDialog.tsx';

const DIALOGS: Record<DialogName, ReactNode> = {
  export: <ExportDialog />,
  settings: <SettingsDialog />,
  palette: <CommandPalette />,
  operation: <OperationDialog />,
  spectrum: <SpectrumDialog />,
  messages: <MessagesDialog />,
  record: <RecordDialog />,
  effect: <EffectDialog />,
  presets: <PresetDialog />,
  savePreset: <SavePresetDialog />,
  metronome: <MetronomeDialog />,
  midi: <MidiDialog />,
  analysis: <AnalysisDialog />,
  loudness: <LoudnessDialog />,
  plugins: <PluginDialog />,
};

export function Dialogs(): ReactNode {
  const name = useLayout((layout) => layout.dialog);
  const pathRequest = usePathRequest();
  const question = useQuestion();
  return (
    <>
      {name && DIALOGS[name]}
      {pathRequest && <PathChooser request={pathRequest} />}
      {question && <QuestionDialog question={question} />}
    </>
  );
}
