//! Buttons.

use serde::Serialize;

/// What a button does. www/app/commands.js carries it out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Command {
    /// Lays the fields of the argument, a link, over the cut.
    Apply,
    /// The same for a test cut. The second tap of a double tap never does this.
    Record,
    /// Opens the argument, a link, in place of the cut.
    Open,
    Suggest,
    /// Takes the argument, a link that unlike the results is never out of date, such as a suggestion.
    Take,
    /// Has suggestions keep, or no longer keep, the part of the cut whose id is the argument.
    Keep,
    CloseAdvice,
    Pin,
    /// Offers the crib's tools.
    Tools,
    /// Takes the argument, a link, as the cut's tool.
    TakeTool,
    /// Asks for the flutes of the crib's tool whose id is the argument, and then takes it.
    AskFlutes,
    Materials,
    /// Offers to save the argument, a link, as a material.
    KeepMaterial,
    Machines,
    /// Gives the machine the control whose id is the argument.
    Control,
    OwnMachine,
    AdoptMachine,
    /// Offers saved modes, and to save those of the argument, a link.
    Modes,
    /// Says that the modes hold for the tool as it now is.
    ConfirmModes,
    /// Records the cut with the microphone.
    Listen,
    /// Opens the group of fields whose id is the argument, and goes there. `own` is a worker's first that needs a look.
    Reveal,
    /// Goes to the card whose name is the argument.
    ShowCard,
    EndExample,
    KeepExample,
    /// Asks for files for the present view.
    ChooseFiles,
    /// Has the present view load its built-in files.
    LoadExample,
    /// Has it forget the file whose id is the argument.
    RemoveFile,
    /// Gives it the argument, `key=text`, as one of its own inputs.
    Answer,
    /// The same for how it shows its results.
    Look,
    /// The same, and brings the cursor's place in the text into view.
    Show,
    /// Saves its file whose id is the argument.
    SaveFile,
    Print,
    PasteProgram,
    EditProgram,
    /// Offers the crib's tools for the program's tool whose number is the argument.
    ProgramTool,
    /// Gives the shop's worker the argument, a task as JSON.
    Shop,
    /// Goes to the place in the Shop view that the argument, a link, names.
    Go,
    /// Asks for tool libraries and Chiplens's own files.
    Import,
    /// Saves the shop's file that the argument, as JSON, describes.
    Export,
    /// Saves a machine. The argument holds two links, one to a line: of the machine as it was, and as it is.
    SaveMachine,
    /// Deletes the machine whose name is the argument.
    RemoveMachine,
    /// Makes a machine the current one. The argument holds the id of its role and a link, one to a line.
    ChooseMachine,
    /// Offers materials, mills or lathes for the job whose id is the argument.
    JobMaterial,
    JobMill,
    JobLathe,
    ShareJob,
    /// Opens the argument, a link, with the program that has just been stored for this tab.
    OpenProgram,
    /// Adds the argument, links on a line each, to the current job.
    AddRows,
    /// Puts the present cut or program in place of the row of a job that the argument names.
    UpdateRow,
    ShowJobOfRow,
}

/// A button.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Action {
    pub label: String,
    pub command: Command,
    pub argument: String,
}

impl Action {
    pub(crate) fn new(label: impl Into<String>, command: Command, argument: impl Into<String>) -> Self {
        Self { label: label.into(), command, argument: argument.into() }
    }
}
