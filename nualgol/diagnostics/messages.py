"""The numbers and messages of the manual's Tables 10-1 and 10-2, as far as they can occur.

The two tables reuse each other's numbers. A member's value is (number, message).
"""

from enum import Enum


class Message(Enum):
    def __init__(self, number: int | None, template: str) -> None:
        self.number = number
        self.template = template


class Compile(Message):
    ILLEGAL_NUMBER = 1, "Illegal number"
    ILLEGAL_CHARACTER = 2, "Illegal character"
    CORRECTION_CARD = 3, "Correction card error"
    RESERVED_IDENTIFIER = 4, "Improper use of reserved identifier"
    UNCLOSED_STRING = 5, "Too long string"
    MISSING_DELIMITER = 6, "Missing delimiter"
    WRONG_DELIMITER = 7, "Wrong delimiter"
    IMPROPER_OPERAND = 8, "Improper operand, or operand is missing"
    IMPROPER_IF = 9, "Missing operand"
    ILLEGAL_CONSTRUCTION = 10, "Illegal construction"
    MISSING_SPECIFICATION = 11, "Missing specification of {name}"
    DOUBLE_SPECIFICATION = 15, "Double specification of {name}"
    ILLEGAL_VALUE = 16, "Illegal value specification of {name}"
    MISSING_FORMAL = 17, "Missing formal parameter"
    TEXT_AFTER_END = 18, "Improper termination - remaining cards ignored"
    MISSING_END = 19, "Missing end - extra end inserted"
    BLOCK_STRUCTURE = 21, "Improper block structure"
    TOO_MANY_ERRORS = 22, "Too many errors - compilation suppressed"
    DOUBLE_DECLARATION = 23, "Double declaration of {name} at line {line}"
    MISSING_DECLARATION = 24, "Missing declaration of {name}"
    MIXED_LEFT_PARTS = 30, "Mixed types in left part list"
    ILLEGAL_PARENTHESIS = 31, "Illegal ( after {name} at line {line}"
    SUBSCRIPT_COUNT = 32, "Wrong number of subscripts to array"
    IMPROPER_TYPE = 33, "Improper type in expression"
    PARAMETER_KIND = 34, "Wrong parameter kind to procedure {name} at line {line}"
    PARAMETER_TYPE = 35, "Wrong parameter type to procedure {name} at line {line}"
    ILLEGAL_ASSIGNMENT = 36, "Illegal assignment"
    PARAMETER_COUNT = 38, "Wrong number of parameters to procedure {name} at line {line}"
    BOUND_TYPE = 39, "Improper type in bound pair list of array {name}"
    CONSTANTS_COMPARED = 40, "Do you want to compare constants?"
    CONDITION_TYPE = 41, "Improper type before THEN"
    COMPLEX_RELATION = 42, "Improper relation between complex expressions"
    UNDEFINED_TRANSFER = 43, "Undefined transfer function"
    CONTROLLED_TYPE = 45, "Improper type of controlled variable {name} at line {line}"
    ZERO_STEP = 46, "Zero step"
    FOR_ELEMENT_TYPE = 47, "Improper type in FOR list element"
    SUBSCRIPT_TYPE = 48, "Wrong type of subscript for array {name}"
    JUMP_INTO_FOR = 51, "Reference into FOR statement by label {name} at line {line}"
    INEXACT_EQUALITY = 52, "Test for equality between nonintegers may be meaningless"
    IMPROPER_FORMAT = 57, "Improper format construction"
    ZERO_REPLICATOR = 58, "Zero replicator"
    FORMAT_MISSING_RIGHT = 59, "Missing right or extra left parenthesis"
    FORMAT_MISSING_LEFT = 60, "Missing left or extra right parenthesis"
    IMPROPER_FIELD = 61, "Improper field specification"
    MISSING_ACTIVATE = 62, "Missing activate within indefinite repeat"
    LONG_FIELD = 63, "Specified field is longer than one line"
    FORMAT_TOO_DEEP = 64, "Format stack overflow"
    SUBSCRIPT_CONVERSION = 65, "Time consuming conversion to integer subscript in array {name}"
    FORMAT_CHARACTER = 66, "Illegal format character"
    NOT_IMPLEMENTED = 67, "This feature is not implemented"
    IMPROPER_FORMAL = 72, "Improper use of formal parameter {name} at line {line}"
    CONVERSION_OVERFLOW = 73, "Conversion to integer causes overflow"
    STRING_PARAMETER = 74, "Improper parameter to string {name}"
    STRING_PARAMETER_COUNT = 75, "Too many parameters to string {name}"
    INCONSISTENT_DIMENSIONS = 77, "Inconsistent use of dimensions to array {name}"
    PARAMETER_RANGE = 78, "Parameter out of range in procedure {name}"
    MISSING_BEGIN = 79, "Missing BEGIN"
    INTEGER_DIVIDE_OPERAND = 80, "Operand for // is not integer"
    DIVISION_BY_ZERO = 81, "Division by zero"
    UNCHECKED_NOT_ARRAY = 90, "Parameter to NOSUBSCRIPTCHECK is not ARRAY {name} at line {line}"
    TRACED_NOT_VARIABLE = (
        91,
        "Parameter to VALUETRACE cannot be assigned a value {name} at line {line}",
    )
    TRACED_NOT_PROCEDURE = (
        92,
        "Parameter to PROCEDURETRACE is not a procedure {name} at line {line}",
    )
    NEVER_ASSIGNED = 93, "This variable has not been assigned a value: {name} at line {line}"
    NO_EFFECT = None, "This directive does nothing"
    NO_LONGER_COMPILES = None, "With this declaration {name} no longer compiles"
    BLANKS_IGNORED = None, "Blanks within a name or number are ignored"
    FOREIGN_BODY = None, "The standard procedure takes the place of this body"
    MISSING_ENTRY = None, "No element has the entry {name}"
    DOUBLE_ENTRY = None, "Double definition of the entry {name}"
    EXTERNAL_MISMATCH = None, "The use of {name} does not match its definition"
    NO_ELEMENT = None, "A further file holds a main program"
    ASSEMBLY = None, "In the assembler"
    CONTROL_CARD = None, "In the run stream"
    TOO_LARGE = None, "The program is too large"
    COLUMNS_IGNORED = None, "Text after column 72 is ignored"


class Run(Message):
    IMPROPER_CONVERSION = 1, "Improper type conversion"
    PARAMETER_COUNT = 3, "Incorrect number of parameters"
    STORE_INTO_CONSTANT = 4, "An attempt has been made to store into a constant"
    STORE_INTO_EXPRESSION = 5, "An attempt has been made to store into an expression"
    NUMBER_TOO_LARGE = 6, "Number too large"
    DIVISION_BY_ZERO = 7, "Attempted division by zero"
    ILLEGAL_OPERATION = 9, "Illegal operation"
    UNDEFINED_CONVERSION = 10, "Result undefined for conversion"
    MEMORY_EXCEEDED = 12, "Memory capacity exceeded"
    PARAMETER_TYPE = 13, "Improper type of parameter"
    PARAMETER_KIND = 14, "Improper kind of parameter"
    ARGUMENT_RANGE = 15, "Argument out of range"
    SUBSCRIPT_RANGE = 16, "Subscript out of range"
    READ_ERROR = 18, "Read error"
    IMPROPER_BOUND = 19, "Improper array bound in declaration"
    CONTROL_CARD = 21, "A control card was read by the READ statement"
    IMPROPER_PARAMETER = 22, "Improper parameter"
    INPUT_OUTPUT = 24, "Input/output error"
    SOURCE_ERROR = 25, "Source language error"
    CONTROLLED_TYPE = 26, "Improper type of controlled variable"
    WRITE_ERROR = 27, "Write error"
    STRING_LENGTH = 28, "Zero or negative string length in declaration"
    CHECKSUM = 29, "Checksum error"
    FILE_ERROR = 30, "File error"
    TOO_MANY_LABELS = 31, "Too many labels"
    POSITION_ERROR = 32, "Position error"
    LIST_LONGER_THAN_RECORD = 33, "List longer than record"
    FORMAT_WITH_FILE = 34, "Formats are not allowed with FILE, TAPE or DRUM"
    IMPROPER_LIST = 37, "Neither labels nor lists allowed in lists"
    READ_FORMAT = 38, "Input or format error in READ"
    EDITING_ERROR = 39, "Editing error in WRITE. Check your format"
    FILE_ORGANISATION = (
        40,
        "Sequential file referenced as indexed or indexed file referenced as sequential",
    )
    NOT_STORED = None, "What this run wrote to the file is not stored"
    UNUSED_BINDING = None, "A bound file was never used"
    MISSING_FILE = None, "A bound file does not exist"
    OPERATOR_MESSAGE = None, "Message to the operator"
    INTEGER_OVERFLOW = None, "Integer overflow"
    COMMA_EXPONENT = None, "A comma in a number means a power of ten"
    LONG_CARD = None, "A formatted READ sees only 80 columns"
    SEQUENCE_NUMBER = None, "Columns 73 to 80 may hold a sequence number"
    WILD_ADDRESS = None, "Wild address"
    BEYOND_ADDRESSES = None, "An operand lies above the 18-bit address space"
    ERROR_EXIT = None, "Error exit from an assembler procedure"
    REGISTERS_CHANGED = None, "A register was not restored"
    FAULT = None, "The program called fault"
    INTERRUPTED = None, "Interrupted"
    TIME_LIMIT = None, "Time limit exceeded"
