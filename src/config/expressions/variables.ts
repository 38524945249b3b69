export const VARIABLES = [
  ...["InterfaceName", "InterfaceNameCamel", "InterfaceNameLowerCamel", "InterfaceNameLower"],
  ...["InterfaceNameSnake", "InterfaceNameKebab"],
  ...["InterfaceDir", "InterfaceDirRelative", "InterfaceFile", "InterfaceFileStem"],
  ...["SrcPackageName", "PackageName", "SrcPackagePath", "PackagePath"],
  ...["MockName", "StructName", "Mock", "ConfigDir", "Template"],
] as const;

export type Variable = (typeof VARIABLES)[number];
