import { Injectable, inject } from "@angular/core";
import { Router } from "@angular/router";
import { Users } from "./users";

@Injectable({ providedIn: "root" })
export class Login {
  private readonly users = inject(Users);
  private readonly router = inject(Router);

  async submit(email: string, password: string): Promise<boolean> {
    return (await this.users.authenticate(email, password)) && this.router.navigate(["/home"]);
  }
}
